"""Starts the JVM on first use, and finds the library's classes in it."""

import faulthandler
import gc
import glob
import os
import re
import shutil
import signal
import threading
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import jpype
import jpype.config

MIN_JDK = 21
JARS = [Path(__file__).with_name(f"enball-{module}.jar") for module in ("core", "io")]
FLAGS = (
    # The library then loads the Vector API itself, without the warning that --add-modules prints.
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
    "--enable-native-access=ALL-UNNAMED",
    # Signals are Python's, so that Ctrl-C raises KeyboardInterrupt.
    "-Xrs",
    "-XX:-UsePerfData",
)
SUSPEND_SIGNAL = "_JAVA_SR_SIGNUM"
COLLECTOR = r"-XX:[+-]Use\w+GC|-XX:(Flags|VMOptionsFile)=|-XX:[+]AggressiveHeap"
FOLDERS = (
    "/usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* /Library/Java/JavaVirtualMachines/*/Contents/Home "
    "~/Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home "
    "~/.sdkman/candidates/java/* ~/.jdks/* ~/.asdf/installs/java/*"
)
LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")


@dataclass(frozen=True)
class Legend:
    """Where each field of an answer is, and the statuses and methods by their numbers."""

    places: dict[str, int]
    statuses: list[str]
    methods: list[str]


def _thread_class() -> Any:
    """By way of jpype.java.lang, it would first list the JDK's packages, for a sixth of a second."""
    return jpype.JClass("java.lang.Thread")


class _Attachment:
    """Takes a Python thread out of the JVM as it ends. JPype attaches each one that calls, and never lets go."""

    def __init__(self) -> None:
        self._thread = threading.get_ident()

    def __del__(self) -> None:
        if threading.get_ident() == self._thread and not _forked and jpype.isJVMStarted():
            _thread_class().detach()


_local = threading.local()
_lock = threading.Lock()
_classes: SimpleNamespace | None = None
_forked = False


def _note_fork() -> None:
    global _classes, _forked, _lock
    _classes, _forked, _lock = None, jpype.isJVMStarted(), threading.Lock()
    if _forked:
        # The JVM's threads are gone, so the child would hang if JPype shut it down or asked it to collect garbage.
        jpype.config.onexit = False
        gc.callbacks[:] = [hook for hook in gc.callbacks if getattr(hook, "__module__", None) != "_jpype"]


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_note_fork)


def _homes() -> Iterator[Path]:
    """The places that bin/find-jdk looks in, in its order."""
    if named := os.environ.get("ENBALL_JAVA_HOME"):
        yield Path(named)
        return
    if home := os.environ.get("JAVA_HOME"):
        yield Path(home)
    if java := shutil.which("java"):
        yield Path(java).resolve().parent.parent
    for pattern in FOLDERS.split():
        yield from map(Path, sorted(glob.glob(os.path.expanduser(pattern))))


def _version(home: Path) -> int:
    try:
        found = re.search(r'^JAVA_VERSION="(\d+)', (home / "release").read_text(), re.MULTILINE)
    except OSError:
        return 0
    return int(found[1]) if found else 0


def _newest_jvm() -> Path:
    for home in sorted(_homes(), key=_version, reverse=True):
        for library in LIBRARIES:
            if _version(home) >= MIN_JDK and (home / library).exists():
                return home / library
    named = os.environ.get("ENBALL_JAVA_HOME")
    raise RuntimeError(
        f"enball needs JDK {MIN_JDK} or later, but "
        + (f"ENBALL_JAVA_HOME is {named}, which is none" if named else "none was found")
        + "; install one, such as Eclipse Temurin 25, and set ENBALL_JAVA_HOME to its folder"
    )


def _guard_signals() -> None:
    """The JVM uses SIGSEGV in its normal work. A handler that replaced its own, or one put back, would be fatal.

    A faulthandler that was enabled earlier goes on working, since the JVM passes on the signals that are not its own.
    """
    enabled = faulthandler.is_enabled()

    def enable(*_: object, **__: object) -> None:
        if not enabled:
            warnings.warn("faulthandler cannot be enabled once enball has started Java", RuntimeWarning, stacklevel=2)

    faulthandler.enable = enable
    faulthandler.disable = lambda: None


def _flags() -> list[str]:
    """The data is not on Java's heap, so the collector that starts soonest will do. The JVM refuses two."""
    own = os.environ.get("ENBALL_OPTS", "")
    given = " ".join([own, os.environ.get("JAVA_TOOL_OPTIONS", ""), os.environ.get("_JAVA_OPTIONS", "")])
    return [*FLAGS, *([] if re.search(COLLECTOR, given) else ["-XX:+UseSerialGC"]), *own.split()]


def _start() -> None:
    """The JVM suspends its threads with SIGUSR2, unless this variable names another signal."""
    moved = SUSPEND_SIGNAL not in os.environ and hasattr(signal, "SIGRTMAX")
    if moved:
        os.environ[SUSPEND_SIGNAL] = str(signal.SIGRTMAX - 3)
    try:
        jpype.startJVM(*_flags(), jvmpath=str(_newest_jvm()), interrupt=False)
    finally:
        if moved:
            del os.environ[SUSPEND_SIGNAL]


def _load() -> SimpleNamespace:
    if _forked:
        raise RuntimeError(
            "the JVM does not survive a fork; start processes with multiprocessing.get_context('spawn'), or use threads"
        )
    if not jpype.isJVMStarted():
        _start()
        # The JVM would wait at exit for the thread that started it, and that may be a worker which has long ended.
        _thread_class().detach()
        _thread_class().attachAsDaemon()
        _guard_signals()
    if (running := jpype.getJVMVersion()[0]) < MIN_JDK:
        raise RuntimeError(
            f"enball needs JDK {MIN_JDK} or later, but this process already runs Java {running}; "
            "start that JVM from a newer JDK, or call enball first"
        )
    # A loader of its own leaves the class path of a running JVM as it is, and does not look there.
    urls = [jpype.JClass("java.io.File")(str(jar)).toURI().toURL() for jar in JARS]
    loader = jpype.JClass("java.net.URLClassLoader")(
        urls, jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader()
    )
    jpype.JClass("io.enball.internal.engine.warmup.VectorLoader", loader=loader).offer()
    call = jpype.JClass("io.enball.internal.entry.python.Call", loader=loader)
    fields, statuses, methods = (line.split() for line in str(call.legend()).splitlines())
    return SimpleNamespace(
        loader=loader,
        Call=call,
        legend=Legend({name.lower(): 2 * place for place, name in enumerate(fields)}, statuses, methods),
        BadState=jpype.JClass("java.lang.IllegalStateException"),
        BadInput=jpype.JClass("java.lang.IllegalArgumentException"),
    )


def classes() -> SimpleNamespace:
    global _classes
    if _classes is None:
        with _lock:
            _classes = _classes or _load()
    if not hasattr(_local, "attachment"):
        _local.attachment = None if threading.current_thread() is threading.main_thread() else _Attachment()
    return _classes


def live_call() -> Any:
    return jpype.JClass("io.enball.internal.entry.python.LiveCall", loader=classes().loader)


def frame_columns() -> Any:
    """Loaded for the first DataFrame."""
    java = classes()
    if not hasattr(java, "FrameColumns"):
        java.FrameColumns = jpype.JClass("io.enball.io.internal.columns.FrameColumns", loader=java.loader)
    return java.FrameColumns
