"""The catalogues as tables, for `pumpcalc list`."""

from collections.abc import Callable, Iterator

from pumpcalc.catalog import fittings, materials, motors
from pumpcalc.catalog.liquids import named as liquids
from pumpcalc.catalog.liquids.liquid import Liquid
from pumpcalc.catalog.pipes import series as pipes
from pumpcalc.model import fittings as rules
from pumpcalc.output.tables.answer_tables import motor_size
from pumpcalc.output.tables.grid import Column, Grid, numbers
from pumpcalc.units.definitions import CONTRACTIONS, UNITS
from pumpcalc.units.display import Display, significant
from pumpcalc.warning_codes import Code


def _liquids(show: Display) -> Grid:
    def reach(liquid: Liquid) -> str:
        low, high = liquid.temperatures(0.0)
        if liquid.most_concentration is None:
            return f"{show.number('temperature', low)} to {show('temperature', high)}"
        freezes = liquid.temperatures(liquid.most_concentration / 2)[0] < low - 1
        start = "freezing" if freezes else show.number("temperature", low)
        return f"{start} to {show('temperature', high)}, up to {show('percent', liquid.most_concentration)} by mass"

    rows = [(each.name, reach(each), each.source, ", ".join(each.aliases)) for each in liquids.every_liquid().values()]
    source = "CoolProp, with the coolprop extra"
    rows.append(("other pure liquids", "triple point to 98 % of critical", source, "toluene, ammonia, ..."))
    return Grid([*map(Column, ("Name", "Range", "Source", "Also"))], rows)


def _series(_: Display) -> Grid:
    def reach(name: str) -> str:
        ends = pipes.sizes_of(name)[0], pipes.sizes_of(name)[-1]
        return " to ".join(size.name.removesuffix(f" {name}") for size in ends)

    rows = [(name, reach(name), series.source) for name, series in pipes.SERIES.items()]
    return Grid([*map(Column, ("Series", "Range", "Source"))], rows)


def _pipe_sizes(show: Display) -> Grid:
    rows = [
        (
            size.name,
            *(show.number("bore", each, 5) for each in (size.outside, size.bore, size.wall)),
            show.said("{rating:gauge} {basis}", rating=size.rating, basis=size.terms.basis).strip(),
            series.source,
        )
        for name, series in pipes.SERIES.items()
        for size in pipes.sizes_of(name)
    ]
    unit = show.unit("bore")
    sizes = (numbers(name, unit) for name in ("Outside", "Bore", "Wall"))
    return Grid([Column("Pipe"), *sizes, Column("Rating"), Column("Source")], rows)


def _materials(show: Display) -> Grid:
    rows = [
        (each.name, show.number("roughness", each.roughness), each.published, each.source, ", ".join(each.aliases))
        for each in materials.MATERIALS.values()
    ]
    columns = [Column("Name"), numbers("Roughness", show.unit("bore")), Column("Published", "mm")]
    return Grid([*columns, Column("Source"), Column("Also")], rows)


def _rule(rule: rules.Rule, show: Display) -> str:
    match rule:
        case rules.GivenK():
            return significant(rule.k)
        case rules.CraneK():
            steps = (f"{n:g} above {show('bore', bore, 3)}" for bore, n in rule.by_bore)
            return ", ".join((f"{rule.n:g} fT", *steps))
        case rules.ExitK():
            return "1, or 2 if laminar"
        case rules.BoreChange():
            return "from the two bores"
        case rules.Orifice():
            return "from its bore"
    return "its drop"


def _fittings(show: Display) -> Grid:
    rows = [
        (
            each.name,
            _rule(each.rule, show),
            " ".join(map(significant, fittings.darby_rule(each))) if each.darby else "",
            each.source,
            ", ".join(each.aliases),
        )
        for each in fittings.FITTINGS.values()
    ]
    methods = Column("K", "in turbulent flow"), Column("3-K", "K1 Ki Kd")
    columns = [Column("Name"), *methods, Column("Source"), Column("Also")]
    return Grid(columns, rows)


def _motors(_: Display) -> Grid:
    rows = [
        (standard.upper(), ", ".join(motor_size(watts, standard) for watts in ratings))
        for standard, ratings in motors.RATINGS.items()
    ]
    return Grid([Column("Standard"), Column("Ratings")], rows)


def _units(_: Display) -> Grid:
    def rows() -> Iterator[tuple[str, str, str]]:
        for name, (definition, words) in UNITS.items():
            yield name, ", ".join(words.split()), "" if definition.startswith("[") else definition
        for word, meaning in CONTRACTIONS.items():
            yield word, "", meaning

    return Grid([*map(Column, ("Unit", "Also", "Is"))], list(rows()))


_WARNINGS_START = """\
# Warnings

A warning says that the answer may be wrong, or that the design may be unsafe. It is printed on standard error, and ends
with its code in brackets. A sound design raises none. If more than three are alike, only the worst is told in full.
With `--strict`, any warning makes the command exit with 3.

`pumpcalc list warnings vacuum` shows one of them at the terminal, and `pumpcalc list warnings --format markdown` writes
this page.
"""


def _warnings(_: Display) -> Grid:
    columns = [Column("Code"), Column("Raised where"), Column("What to do")]
    return Grid(columns, [(code.value, code.cause, code.remedy) for code in Code])


def warnings_page() -> str:
    sections = (f"\n## `{code}`\n\n{code.cause}\n\n**What to do.** {code.remedy}\n" for code in sorted(Code))
    return _WARNINGS_START + "".join(sections)


_CATALOGUES: dict[str, Callable[[Display], Grid]] = {
    "liquids": _liquids,
    "pipes": _series,
    "materials": _materials,
    "fittings": _fittings,
    "motors": _motors,
    "units": _units,
    "warnings": _warnings,
}


def without_aliases(grid: Grid) -> Grid:
    """A whole catalogue's other names would crowd a terminal."""
    if grid.columns[-1].heading != "Also":
        return grid
    return Grid(grid.columns[:-1], [row[:-1] for row in grid.rows])


def matching(kind: str, words: str, show: Display) -> Grid:
    """The entries that hold all the words. A pipe must hold them whole, so that sch 40 is not sch 40S."""
    wanted = words.lower().split()
    if kind == "pipes" and wanted:
        grid = _pipe_sizes(show)
        rows = [row for row in grid.rows if {*wanted} <= {word.strip("()") for word in row[0].lower().split()}]
        return grid._replace(
            rows=[row for row in rows if row[0].lower().partition(") ")[2] == " ".join(wanted)] or rows
        )
    grid = _CATALOGUES[kind](show)
    return grid._replace(rows=[row for row in grid.rows if all(word in " ".join(row).lower() for word in wanted)])


def values(grid: Grid) -> list[list[str | float]]:
    return [
        [float(cell) if c.is_numeric else cell for c, cell in zip(grid.columns, row, strict=True)] for row in grid.rows
    ]
