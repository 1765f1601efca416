"""Doing a plan's tasks: here, on a local Dask cluster, or on one that is running."""

from __future__ import annotations

import asyncio
import itertools
import logging
import signal
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from ...base.errors import ClimabrError
from ...base.feedback import Feedback, counted
from ...base.i18n import tr
from ...storage.disk import require_room
from ...storage.staging import writing
from ..signals import handling_stops
from .parts import Parts
from .plan import Plan

_LOOPBACK = "127.0.0.1"
_CONNECT_SECONDS = 10
_POLL_SECONDS = 5


def run_plan(
    plan: Plan, parts: Parts, feedback: Feedback, workers: int | None = None, scheduler: str | None = None
) -> None:
    """Does the tasks that the folder lacks."""
    with writing(parts.folder):
        left = parts.begin(plan.tasks)
    if len(left) < plan.tasks:
        feedback.info(tr("Resuming: {done} of {count} tasks were done.", done=plan.tasks - len(left), count=plan.tasks))
    if parts.with_series:  # Parquet packs a day into little more than one value
        require_room(parts.folder, 365 * plan.site_years * len(left) / plan.tasks, 1)
    with ExitStack() as stack:
        results: Iterator[list[str]] = (parts.write(index, plan.task(index)) for index in left)
        if left and (workers or scheduler):
            results = _on_workers(stack.enter_context(_client(workers, scheduler)), plan, parts, left, feedback)
        for warnings in counted(results, len(left), feedback):
            for warning in warnings:
                feedback.warn(warning)
    parts.finish()


@contextmanager
def _client(workers: int | None, scheduler: str | None) -> Iterator[Any]:
    from distributed import Client, LocalCluster

    for name in ("distributed", "distributed.client"):  # what matters in them comes back as an exception
        logging.getLogger(name).setLevel(logging.CRITICAL)
    with ExitStack() as stack:
        with handling_stops(signal.SIG_IGN, [signal.SIGINT]):  # workers inherit this, and leave Ctrl-C to us
            cluster = scheduler or stack.enter_context(
                LocalCluster(
                    n_workers=workers,
                    threads_per_worker=1,
                    host=_LOOPBACK,
                    dashboard_address=None,
                    scheduler_kwargs={"dashboard_address": f"{_LOOPBACK}:0"},  # its status pages are always served
                    env={"CLIMABR_THREADS": "1"},
                    silence_logs=logging.CRITICAL,
                )
            )
        try:
            client = stack.enter_context(Client(cluster, timeout=_CONNECT_SECONDS))
        except (OSError, ValueError) as error:
            raise ClimabrError(
                tr("No Dask scheduler answers at {address}: {cause}", address=scheduler, cause=error)
            ) from None
        yield client


def _on_workers(client: Any, plan: Plan, parts: Parts, left: Sequence[int], feedback: Feedback) -> Iterator[list[str]]:
    """Dask gives a lost worker's tasks to another. Only a few tasks for each thread are sent ahead."""
    from distributed import wait

    futures = (client.submit(parts.write, index, plan.task(index), pure=False) for index in left)
    pending: set[Any] = set()
    remaining, told = len(left), False
    while remaining:
        with _cluster_errors():
            threads = sum(client.nthreads().values())
            if not threads and not told:
                feedback.warn(tr("The cluster has no worker. The run waits for one."))
            told = not threads
            pending.update(itertools.islice(futures, max(4 * threads - len(pending), not pending)))
            with suppress(asyncio.TimeoutError):
                wait(pending, _POLL_SECONDS, "FIRST_COMPLETED")
        for future in [future for future in pending if future.done()]:
            pending.remove(future)
            remaining -= 1
            with _cluster_errors():
                warnings = future.result()
            yield warnings


@contextmanager
def _cluster_errors() -> Iterator[None]:
    from distributed import KilledWorker

    try:
        yield
    except KilledWorker:
        raise ClimabrError(tr("A task kept ending its worker. Give the workers more memory, and resume.")) from None
    except (CancelledError, OSError):
        raise ClimabrError(tr("The scheduler was lost. Run the same command to resume.")) from None
    except ModuleNotFoundError as error:
        raise ClimabrError(tr("A worker lacks {name}. Install it there.", name=error.name)) from None
