"""`randgen info` and `randgen bench`: what runs on this machine, and how fast."""

import platform
from importlib import metadata

import click

import randgen


@click.command()
def info() -> None:
    """Show the CPU target and the versions in use."""
    facts = {
        "randgen": randgen.__version__,
        **randgen.cpu_info(),
        "python": platform.python_version(),
        "numpy": metadata.version("numpy"),
        "scipy": metadata.version("scipy"),
        "platform": platform.platform(),
    }
    for name, value in facts.items():
        text = ", ".join(map(str, value)) if isinstance(value, list | tuple) else value
        click.echo(f"{name}: {text}")


@click.command()
@click.argument("sections", nargs=-1, metavar="[SECTION]...")
@click.option("--quick", is_flag=True, help="Fewer rounds, and rougher figures.")
@click.option("--list", "listing", is_flag=True, help="List the sections.")
def bench(sections: tuple[str, ...], quick: bool, listing: bool) -> None:
    """Time randgen beside NumPy and the other peers installed."""
    from randgen.bench import SECTIONS, run

    for section in sections:
        if section not in SECTIONS:
            raise click.UsageError(f"there is no section {section!r}; choose from {', '.join(SECTIONS)}")
    if listing:
        click.echo("\n".join(SECTIONS))
    else:
        run(sections, quick)
