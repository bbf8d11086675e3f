"""Runs the engine inside this process, and turns its failures into Python's."""

import faulthandler
import os
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from pathlib import Path
from typing import Any, TypeVar

from dgep import _java
from dgep._errors import InputError, NoSolutionError

T = TypeVar("T")

# Windows delivers Ctrl-C only between waits.
_WAIT_SECONDS = 0.1
_STOP_MILLISECONDS = 5000

_starting = threading.Lock()
_owner: int | None = None


def java(name: str) -> Any:
    """A Java class. The first call starts the engine."""
    global _owner
    import jpype

    with _starting:
        if _owner is None:
            if jpype.isJVMStarted():
                jpype.addClassPath(str(_java.JAR))
            else:
                # Java uses segmentation faults itself, and must be the one to handle them.
                faulthandler.disable()
                jpype.startJVM(
                    str(_java.library()),
                    "-Xrs",
                    *_java.options(),
                    classpath=[str(_java.JAR)],
                    convertStrings=True,
                    interrupt=False,
                )
                # At exit Java would wait for the thread that started it, even after its end.
                jpype.JClass("java.lang.Thread").detach()
                jpype.JClass("java.lang.Thread").attachAsDaemon()
            _owner = os.getpid()
    if _owner != os.getpid():
        raise RuntimeError("The engine cannot run in a forked process. Use threads, or 'spawn'.")
    return jpype.JClass(name)


def path(location: str | os.PathLike[str]) -> Any:
    """A whole path, since Java does not follow a change of the working folder."""
    whole = Path(location).expanduser().absolute()
    return java("java.io.File")(str(whole)).toPath()


def strings(items: list[str]) -> Any:
    return java("java.util.ArrayList")(items)


def call(action: Callable[[], T], reword: Callable[[str], str] = str) -> T:
    """Makes a short call. `reword` changes a failure's message."""
    import jpype

    try:
        return action()
    except jpype.JException as failure:
        error = _translated(failure, reword)
    # Raised here, it has no Java object for its context, which could not be pickled.
    raise error


def solve(action: Callable[[], T], reword: Callable[[str], str] = str) -> T:
    """Makes a long call, on a thread of Java's that Ctrl-C stops."""
    outcome: Future[T] = Future()

    def work() -> None:
        try:
            outcome.set_result(call(action, reword))
        except Exception as failure:
            outcome.set_exception(failure)

    worker = java("java.lang.Thread")(java("java.lang.Runnable") @ work, "dgep")
    worker.setDaemon(True)
    worker.start()
    try:
        while not outcome.done():
            wait([outcome], _WAIT_SECONDS)
    except KeyboardInterrupt:
        worker.interrupt()
        raise
    finally:
        # A thread that is still in Python's code when Python exits would abort the process.
        worker.join(_STOP_MILLISECONDS)
    return outcome.result()


def _translated(failure: Any, reword: Callable[[str], str]) -> Exception:
    message = reword(str(failure.getMessage()))
    if isinstance(failure, java("org.dgep.model.InputException")):
        return InputError(message)
    if isinstance(failure, java("org.dgep.stacking.NoSolutionException")):
        return NoSolutionError(message)
    if isinstance(failure, java("java.nio.file.InvalidPathException")):
        return InputError(f"not a usable file name: {message}")
    if isinstance(failure, (java("java.io.IOException"), java("java.io.UncheckedIOException"))):
        return OSError(f"cannot write the output: {message}")
    if isinstance(failure, java("java.lang.OutOfMemoryError")):
        return MemoryError("Use fewer periods, or start Python with DGEP_JAVA_OPTS=-Xmx16g.")
    return RuntimeError(f"A fault in dgep. Please report it.\n{failure.stacktrace()}")
