"""``rocover prove``."""

import textwrap
from dataclasses import asdict
from functools import partial
from typing import Annotated

import typer

import rocover
from rocover.rationals import to_text
from rocover_checks.cli import options, output
from rocover_checks.cli.progress import progress_bar
from rocover_checks.cli.reading import reads_instance
from rocover_checks.proofs import ProofCheck, check_proofs, coq_expected_cost
from rocover_checks.proofs.record import agrees_with_record, contradicts_record


@partial(reads_instance, optional=True)
def command(
    instance: rocover.Instance | None,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="ID", help="Only this id, or number in the paper. May be repeated."),
    ] = None,
    coqchk: Annotated[
        bool, typer.Option("--coqchk", help="Also run coqchk, Coq's independent checker.")
    ] = False,
    learner: options.LearnerName = "omd",
    eta: options.Eta = None,
    est: options.Est = "opt",
    boxed: options.Boxed = False,
    as_json: options.AsJson = False,
) -> None:
    """Have Coq check every theorem, or with FILE compute its expected cost from the Coq model."""
    if instance is None:
        if (learner, eta, est, boxed) != ("omd", None, "opt", False):
            raise rocover.InputError("--learner, --eta, --est and --boxed need a FILE")
        with progress_bar("Coq files") as progress:
            check = check_proofs(_ids(only) if only else None, coqchk=coqchk, progress=progress)
        if as_json:
            output.print_json({**asdict(check), "as_recorded": agrees_with_record(check)})
        else:
            _print_theorems(check)
        failed = check.flaws or contradicts_record(check)
        raise typer.Exit(output.Exit.FAILED if failed else output.Exit.FINE)

    if only or coqchk:
        raise rocover.InputError("--only and --coqchk are for the theorems; leave FILE out")
    with progress_bar("Coq evaluates") as progress:
        progress(0, 1)
        cost = coq_expected_cost(instance, options.learner_name(learner), est, eta=eta, boxed=boxed)
    if as_json:
        output.print_json({"expected_cost": to_text(cost)})
    else:
        rows = [
            ("instance", output.describe(instance)),
            ("expected cost, by Coq", output.show(cost, digits=16)),
        ]
        output.print_table(None, rows)


def _ids(names: list[str]) -> list[str]:
    """The ids that the names mean. "model" has theorems, but is no claim of the ledger."""
    from rocover_checks.statements.ledger import select

    claims = select([name for name in names if name != "model"])
    return [claim.id for claim in claims] + ["model"] * ("model" in names)


def _print_theorems(check: ProofCheck) -> None:
    for theorem in check.theorems:
        output.print_line(f"[{theorem.id}] {theorem.name}, {theorem.file}:{theorem.line}")
        output.print_line(textwrap.indent(theorem.statement, "    "))
        output.print_line(f"  axioms: {', '.join(theorem.axioms) or 'none'}\n")
    for flaw in check.flaws:
        output.print_line(f"NOT PROVED: {flaw}")
    sound = sum(not theorem.flaws for theorem in check.theorems)
    second = ", and coqchk accepts the compiled files" * check.coqchk
    output.print_line(f"Coq {check.coq} proves {sound} of {len(check.theorems)} theorems{second}.")
    if not agrees_with_record(check):
        output.print_line("The record that `verify` shows differs; `make record` rewrites it.")
