"""Commands that put a lesson on paper or on a screen."""

import typer

commands = typer.Typer()
