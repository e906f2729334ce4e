"""Work on a stranger's PDF runs in a process of its own, with bounded time and memory."""

import contextlib
import logging
import sys
from collections.abc import Callable
from multiprocessing import get_context
from multiprocessing.connection import Connection
from typing import Any, TypeVar

from ..language import limits
from ..language.diagnostics import NOWHERE, CaseError

T = TypeVar("T")


def isolated(work: Callable[..., T], *arguments: Any, seconds: float = limits.REVIEW_SECONDS) -> T:
    context = get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_serve, args=(sender, work, arguments), daemon=True)
    process.start()
    sender.close()
    try:
        if not receiver.poll(seconds):
            raise CaseError(f"gave up after {seconds:g} s", hint="no real report takes this long")
        succeeded, answer = receiver.recv()
    except EOFError:
        raise CaseError("reading the report broke off", hint="it is damaged or needs too much memory") from None
    finally:
        process.kill()
        process.join()
        receiver.close()
    if not succeeded:
        raise CaseError(*answer)
    result: T = answer
    return result


def _serve(sender: Connection, work: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):  # a lower limit is already set
            resource.setrlimit(resource.RLIMIT_DATA, (limits.REVIEW_BYTES, limits.REVIEW_BYTES))
    try:
        sender.send((True, work(*arguments)))
    except CaseError as error:
        sender.send((False, (error.message, error.span, error.hint)))
    except Exception as error:  # a PDF reader raises nearly anything on a damaged file
        message = f"the report cannot be read: {type(error).__name__}: {str(error)[:200]}"
        sender.send((False, (message, NOWHERE, "ask for the file as calcdoc wrote it")))
