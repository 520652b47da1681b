"""`python -m fklib`, for a machine whose PATH lacks the `fklib` script."""

from fklib.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
