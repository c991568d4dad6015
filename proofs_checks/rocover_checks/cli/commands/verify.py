"""``rocover verify``."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from rocover import InputError, Names
from rocover.configuration import Engine
from rocover.files import make_directory
from rocover.formats.native import from_native
from rocover_checks import verify
from rocover_checks.cli import options, output
from rocover_checks.cli.ledger import explain, print_ledger, print_matrix
from rocover_checks.cli.progress import progress_bar
from rocover_checks.cli.verdicts import exit_status, print_by_statement, print_in_full
from rocover_checks.evidence.cases import evaluate
from rocover_checks.evidence.fault_matrix import fault_matrix
from rocover_checks.statements.ledger import files_of, items_of, select


def command(
    ids: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[ID]...",
            help='Explain only these: ids, or numbers such as "Lemma 3.3" and B.2.',
        ),
    ] = None,
    depth: Annotated[int, typer.Option(metavar="N", help="Widens the grids: 1 to 4.")] = 1,
    at: Annotated[
        str | None, typer.Option(metavar="JSON", help="Check one ID on one case, as in a witness.")
    ] = None,
    faults: Annotated[
        bool, typer.Option("--faults", help="Only show which statements each seeded fault trips.")
    ] = False,
    listing: Annotated[bool, typer.Option("--list", help="Only list the statements.")] = False,
    report: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write DIR/index.html.")
    ] = None,
    seed: options.Seed = 0,
    workers: Annotated[
        int | None, typer.Option(metavar="N", help="Local processes. Default: every core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    checkpoint: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save progress here, and resume from it.")
    ] = None,
    engine: options.EngineName = "fast",
    as_json: options.AsJson = False,
) -> None:
    """Check the whole paper: exhaust small cases, sample larger ones, and show what is proved."""
    modes = {"--at": at is not None, "--faults": faults, "--list": listing, "--report": report}
    if len(given := [flag for flag, used in modes.items() if used]) > 1:
        raise InputError(f"{' and '.join(given)} cannot be used together")
    if listing:
        return _list(ids or None, as_json)
    if faults:
        return _faults(ids or None, as_json)
    if at is not None:
        return _at(ids or [], at, options.engine_named(engine), as_json)
    if report:
        make_directory(report)
    with progress_bar("chunks") as progress:
        verification = verify(
            ids or None,
            depth=depth,
            seed=seed,
            engine=options.engine_named(engine),
            workers=workers,
            scheduler=scheduler,
            checkpoint=checkpoint,
            progress=progress,
        )
    verdicts = list(verification.verdicts.values())
    surprises = verification.surprises()
    entries = [
        {
            **verdict.to_json(),
            "proof": asdict(proof) if (proof := verification.proofs.get(verdict.id)) else None,
            "evidence": [evidence.to_json() for evidence in verification.evidence[verdict.id]],
        }
        for verdict in verdicts
    ]
    document: dict[str, object] = {
        "depth": depth,
        "verdicts": entries,
        "coverage": verification.coverage,
        "notes": verification.notes,
    }
    if report:
        from rocover_checks.report.pages import write_paper_report

        document["report"] = str(write_paper_report(report, verification))
    if as_json:
        output.print_json(document)
    else:
        for k, claim_id in enumerate(verification.verdicts if ids else ()):
            if k:
                output.print_line()
            explain(verification, claim_id)
        if not ids:
            print_ledger(verification)
        if report:
            output.print_line(f"Report: {document['report']}")
    vanished = any(verdict.erratum and verdict.status != "undecided" for verdict in surprises)
    raise typer.Exit(output.Exit.FAILED if vanished else exit_status(verdicts))


def _list(ids: list[str] | None, as_json: bool) -> None:
    claims = select(ids)
    if as_json:
        entries = [
            {
                "id": c.id,
                "claim": c.text,
                "paper": ", ".join(items_of(c.id)),
                "files": files_of(c.id),
            }
            for c in claims
        ]
        output.print_json({"statements": entries})
    else:
        print_by_statement(("id", "claim"), {c.id: (c.id, c.text) for c in claims})


def _faults(ids: list[str] | None, as_json: bool) -> None:
    wanted, matrix = {claim.id for claim in select(ids)}, fault_matrix()
    shown = {name: row for name, row in matrix.items() if not ids or wanted & set(row)}
    if as_json:
        rows = {
            name: [verdict.to_json() for verdict in row.values()] for name, row in shown.items()
        }
        output.print_json({"faults": rows})
    else:
        print_matrix(shown)
    raise typer.Exit(output.Exit.FINE if all(matrix.values()) else output.Exit.FAILED)


def _at(ids: list[str], text: str, engine: Engine, as_json: bool) -> None:
    if len(claims := select(ids)) != 1:
        named = f"; choose from {', '.join(claim.id for claim in claims)}" if ids else ""
        raise InputError(f"--at needs exactly one ID{named}")
    try:
        case = json.loads(text, parse_float=str)
    except (ValueError, RecursionError) as error:
        raise InputError(f"--at is not valid JSON: {error}") from None
    if not isinstance(case, dict):
        raise InputError("--at needs a JSON object, as a witness's command gives it")
    (verdict,) = evaluate(claims, case, engine).verdicts
    if as_json:
        output.print_json({"verdicts": [verdict.to_json()]})
    else:
        print_in_full(
            verdict, from_native(case["instance"]).names if "instance" in case else Names()
        )
    raise typer.Exit(exit_status([verdict]))
