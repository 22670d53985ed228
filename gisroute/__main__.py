import sys

from gisroute.cli.main import main

sys.exit(main())
