"""Builds the jars with Maven. The wheel has them, and so has the sdist, which has no Java sources to make them from."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
MODULES = ("core", "io")


def jars(version: str) -> list[Path]:
    packed = [HERE / f"enball/enball-{module}.jar" for module in MODULES]
    if (HERE / "PKG-INFO").exists() and packed[0].exists():
        return packed
    maven = shutil.which("mvn")
    if maven is None or not (ROOT / "pom.xml").exists():
        raise SystemExit("Building enball needs its whole repository, Maven 3.8 or later, and a JDK 25.")
    options = [
        "--batch-mode",
        "--quiet",
        "-Dquick",
        "-Dmaven.test.skip",
        "--projects",
        "src/io",
        "--also-make",
        "package",
    ]
    subprocess.run([maven, *options], cwd=ROOT, check=True)
    return [ROOT / f"src/{module}/target/enball-{module}-{version}.jar" for module in MODULES]


def copy_jars(version: str, folder: Path) -> None:
    for module, jar in zip(MODULES, jars(version), strict=True):
        shutil.copyfile(jar, folder / f"enball/enball-{module}.jar")


class BuildWithJar(build_py):
    def run(self) -> None:
        super().run()
        # An editable install runs the package where it lies.
        folder = HERE if self.editable_mode else Path(self.build_lib)
        copy_jars(self.distribution.get_version(), folder)


class SdistWithJar(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        copy_jars(self.distribution.get_version(), Path(base_dir))


setup(cmdclass={"build_py": BuildWithJar, "sdist": SdistWithJar})
