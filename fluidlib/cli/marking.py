"""Commands that make a course and grade it."""

import typer

commands = typer.Typer()
