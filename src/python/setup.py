"""Builds the core's jar with Maven, and puts it in the wheel."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parents[2]


class BuildWithJar(build_py):
    def run(self) -> None:
        super().run()
        maven = shutil.which("mvn")
        if maven is None or not (ROOT / "pom.xml").exists():
            raise SystemExit("Building enball needs its whole repository, Maven 3.8 or later, and a JDK 25.")
        options = ["--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "--projects", "src/core", "package"]
        subprocess.run([maven, *options], cwd=ROOT, check=True)
        jar = ROOT / f"src/core/target/enball-core-{self.distribution.get_version()}.jar"
        shutil.copyfile(jar, Path(self.build_lib, "enball", "enball-core.jar"))


setup(cmdclass={"build_py": BuildWithJar})
