"""Builds the engine with Maven, and puts its jar and notices into the wheel."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).parent
        maven = shutil.which("mvn")
        if maven is None or not (checkout / "pom.xml").is_file():
            raise RuntimeError("Building dgep needs its whole checkout, Maven and a JDK.")
        options = ["-B", "-q", "-Dquick", "-Dmaven.test.skip", "-Ddgep.jar.name=wheel"]
        subprocess.run([maven, *options, "-pl", "cli", "-am", "package"], cwd=checkout, check=True)
        files = build_data["force_include"]
        files[str(checkout / "cli" / "target" / "quick" / "wheel.jar")] = "dgep/dgep.jar"
        for notice in ("LICENSE", "THIRD-PARTY.md"):
            files[str(checkout / notice)] = f"dgep/{notice}"
