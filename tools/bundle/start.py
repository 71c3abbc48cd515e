"""The script of the bundle's programs."""

import sys

from app.cli.main import main

sys.exit(main())
