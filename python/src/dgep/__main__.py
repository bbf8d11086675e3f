"""The dgep command."""

import subprocess
import sys

from dgep import _java

INTERRUPTED = 130


def main() -> int:
    """Runs the engine's own command line, and returns its exit status."""
    command = [str(_java.JAVA), *_java.options(), "-jar", str(_java.JAR), *sys.argv[1:]]
    try:
        return subprocess.run(command, check=False).returncode
    except KeyboardInterrupt:
        return INTERRUPTED


if __name__ == "__main__":
    sys.exit(main())
