"""`python -m dilator ARGS...` runs the driver."""
from dilator._driver import main

main()
