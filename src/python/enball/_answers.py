"""Takes the parts of a result from the library's answer."""

from typing import Any

from ._call import Answer
from ._frames import Table
from ._results import Floats, Integers, Statistics, Status

STATUSES = {status.name: status for status in Status}


def status_of(answer: Answer) -> Status:
    return STATUSES[answer.legend.statuses[int(answer.number("status"))]]


def ball_of(answer: Answer) -> tuple[Status, Floats, float, float]:
    return status_of(answer), answer.floats("centers"), answer.number("radius"), answer.number("lower_bound")


def soft_proof_of(answer: Answer) -> tuple[Integers, Floats, float, Integers]:
    return answer.integers("support"), answer.floats("weights"), answer.number("objective"), answer.integers("outside")


def statistics_of(answer: Answer) -> Statistics:
    number = answer.number
    return Statistics(
        answer.legend.methods[int(number("method"))],
        "vector" if number("vector") else "scalar",
        number("vector_share"),
        int(number("threads")),
        int(number("count")),
        bool(number("finished")),
        int(number("passes")),
        number("reads"),
        number("seconds"),
    )


def context_of(answer: Answer, table: Table) -> dict[str, Any]:
    return {"statistics": statistics_of(answer), "geo": table.geo, "columns": table.columns}
