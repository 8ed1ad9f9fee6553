"""`python -m fluidlib` is the `fluidlib` command."""

from fluidlib.cli import main

if __name__ == "__main__":
    main()
