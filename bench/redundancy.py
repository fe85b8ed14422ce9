"""What it costs to drop every redundant syzygy."""
from dataclasses import replace

from measure import run_polymat
from problems import Problem, problems_of


def cells(problem: Problem, command: str, limit: float) -> str:
    timing, rows = run_polymat(replace(problem, command=command).script(), limit)
    return f"{rows} | {timing.seconds * 1000:.0f}" if timing.finished else "| Time-out"


def print_redundancy(limit: float) -> None:
    print("\n| Case | Rows of `syz F` | ms | Rows of `irredundant(syz F)` | ms |\n" + "|---" * 5 + "|")
    for problem in problems_of("syzygies") + problems_of("singular_syzygies"):
        both = (cells(problem, command, limit) for command in ["rows(syz F)", "rows(irredundant(syz F))"])
        print(f"| {problem.name} | {' | '.join(both)} |", flush=True)
