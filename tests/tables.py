"""Random tables that hold the ends of a graph, of one mode or two, among other columns."""

import csv
import datetime
import io
import random
from dataclasses import dataclass

import networkx as nx

#: The names of the two ends, and then of other columns.
HEADERS = [
    "caller callee when serial note sum sort extra",
    "Absender Empfänger Datum Nummer Notiz Betrag Art Rest",
    "expéditeur destinataire jour numéro remarque montant genre reste",
    "откуда куда дата номер заметка сумма вид прочее",
    "送信者 宛先 日付 番号 備考 金額 種類 その他",
]
_SYLLABLES = [consonant + vowel for consonant in "bdklmnrst" for vowel in "aeiou"]
_CATEGORIES = [["call", "text", "mail"], ["yes", "no"], list("ABCDEF"), [1, 2, 3, 4, 5], [0, 1]]


def _ids(chance, count, letter="P"):
    length = 3 if letter == "P" else 4  # so that two sides have no word in common
    words = ["".join(chance.sample(_SYLLABLES, length)).title() for _ in range(2 * count)]
    words = list(dict.fromkeys(words))[:count]
    return chance.choice(
        [
            range(count),
            range(1, count + 1),
            range(1500, 1500 + count),
            chance.sample(range(10**6), count),
            [f"{letter}{number}" for number in range(count)],
            [f"{word.lower()}@example.org" for word in words],
            words,
        ]
    )


def _dates(chance, rows):
    first = datetime.datetime(2021, 3, 1)
    seconds = [chance.randrange(10 ** chance.choice([7, 7, 6])) for _ in range(rows)]
    seconds = chance.choice([sorted, list])(seconds)
    form = chance.choice(["%Y-%m-%d", "%d.%m.%Y", "%m/%d/%Y", "%Y-%m-%dT%H:%M:%S", "%Y%m%d", None])
    if form is None:
        return [1_600_000_000 + second for second in seconds]
    return [(first + datetime.timedelta(seconds=second)).strftime(form) for second in seconds]


def _counter(chance, rows):
    first, form = chance.choice([0, 1, 1, 9001]), chance.choice(["{}", "{}", "row{}"])
    return [form.format(first + row) for row in range(rows)]


def _constant(chance, rows):
    return [chance.choice([1, 2013, "knows", 0.5])] * rows


def _amounts(chance, rows):
    most = chance.choice([10, 50, 100, 1000, 100_000])
    draw = chance.choice(
        [
            lambda: chance.randint(1, most),
            lambda: int(chance.paretovariate(1)),
            lambda: round(chance.uniform(0, most), 2),
            lambda: round(chance.random(), 1),
        ]
    )
    return [draw() for _ in range(rows)]


def _categories(chance, rows):
    return chance.choices(chance.choice(_CATEGORIES), k=rows)


def _years(chance, rows):
    return [chance.randint(1990, 2020) for _ in range(rows)]


def _interval(chance, rows):
    """Two columns that overlap as ids do: years, Unix times, minutes, clock times or prices."""
    first, step, form = chance.choice(
        [
            (1990, 1, str),
            (1_600_000_000, 3600, str),
            (480, 15, str),
            (8, 1, "{}:00".format),
            (1, 1, "{}.50".format),
        ]
    )
    starts = [chance.randrange(12) for _ in range(rows)]
    stops = [start + chance.randint(1, 4) for start in starts]
    return [[form(first + step * time) for time in times] for times in (starts, stops)]


@dataclass
class Table:
    header: list | None
    rows: list
    #: Each edge as a set of two ids, as text.
    edges: set
    #: In a two-mode table, what `two_mode` makes of them.
    sided_edges: set | None = None

    def text(self, delimiter=","):
        text = io.StringIO()
        csv.writer(text, delimiter=delimiter).writerows([self.header or [], *self.rows])
        return text.getvalue().lstrip("\r\n")


def _one_mode(chance, seed):
    nodes = chance.choice([10, 15, 30, 60, 100, 150, 1000])
    if chance.random() < 0.7:
        network = nx.gnm_random_graph(nodes, int(nodes * chance.uniform(1.3, 4)), seed)
    else:
        network = nx.barabasi_albert_graph(nodes, chance.randint(2, 4), seed)
    ids = _ids(chance, nodes)
    pairs = [(ids[u], ids[v]) for u, v in network.edges]
    if chance.random() < 0.5:
        pairs = [chance.sample(pair, 2) for pair in chance.sample(pairs, len(pairs))]
    return pairs


def _two_modes(chance):
    people, things = chance.choice([(12, 8), (20, 10), (15, 40), (60, 25), (300, 120), (900, 300)])
    left, right = _ids(chance, people), _ids(chance, things, "T")
    pairs = [(one, other) for one in left for other in chance.sample(right, chance.randint(1, 5))]
    return pairs if chance.random() < 0.5 else chance.sample(pairs, len(pairs))


def random_table(seed):
    """The columns are in any order, save that amounts follow the ends of a two-mode table.

    Nothing could tell `amount, user, film` from `user, film, amount`, if all are integers.
    """
    chance = random.Random(seed)
    is_two_mode = chance.random() < 0.4
    pairs = _two_modes(chance) if is_two_mode else _one_mode(chance, seed)
    kinds = chance.choices(
        [_dates, _years, _counter, _constant, _amounts, _categories], k=chance.randint(0, 4)
    )
    columns = [*zip(*pairs, strict=True), *(kind(chance, len(pairs)) for kind in kinds)]
    if not kinds or chance.random() < 0.2:
        columns += _interval(chance, len(pairs))
    order = chance.sample(range(len(columns)), len(columns))
    if is_two_mode:
        order.sort(key=lambda place: kinds[place - 2 : place - 1] == [_amounts] and place > 1)
    names = chance.choice(HEADERS).split() if chance.random() < 0.5 else None
    if names:
        prefixes = [f"{name}:" for name in names[:2]]
    else:
        prefixes = "LR" if order.index(0) < order.index(1) else "RL"
    return Table(
        names and [names[place] for place in order],
        list(zip(*(columns[place] for place in order), strict=True)),
        {frozenset(map(str, pair)) for pair in pairs},
        {frozenset(map("{}{}".format, prefixes, pair)) for pair in pairs} if is_two_mode else None,
    )
