"""Commands that move a class's files in and out of a course."""

import typer

commands = typer.Typer()
