"""Commands that make quizzes and exams from the bank of problems."""

import typer

commands = typer.Typer()
