"""`python -m fluidlib` is the `fluidlib` command."""

from fluidlib.teaching.cli import main

if __name__ == "__main__":
    main()
