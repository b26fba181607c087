"""`python -m shadesurvey`, for where the command is not on the PATH."""

from shadesurvey.cli import main

if __name__ == "__main__":
    main()
