"""A row as a call of the library, or of the command in this process."""

import csv
import io
import json
from contextlib import redirect_stderr, redirect_stdout

import pandas as pd
from combinations.inputs import IDS, SIDES, Input

import motifcut
from motifcut.cli.main import exit_code
from motifcut.method.registry import METHODS

#: None of them may change the answer.
LIMITS = {
    "none": {},
    "threads": {"threads": 3},
    "time": {"time_limit": 3600},
    "memory": {"memory_limit": "16G"},
}
SOURCES = ("csv", "graphml", "mcg")
HYPERGRAPH_SOURCES = ("csv", "hif", "mcg")


class Refused(Exception):
    """The command's one line of complaint."""


class Run:
    def __init__(self, row, folder):
        self.row, self.folder, self.method = row, folder, METHODS[row["method"]]
        names = "shape", "nodes", "directed", "motif", "weights", "combine"
        self.input = Input(*(row[name] for name in names))
        self._is_two_mode_table = (row["shape"], row["source"]) == ("two-mode", "csv")
        self._numbers = {self._name(node): node for node in self.input.nodes}
        self.ids, self.network = list(self._numbers), self.input.network(self._name)
        if self.input.groups:
            self.network = motifcut.read_graph(self._hif(), weighted=self.input.is_weighted)
        self.seeds = list(map(self._name, self.input.seeds(row.get("seeds", 0))))
        self.motifs = [row["motif"], *filter(None, [row.get("second_motif")])]
        self.reading = {"weighted": self.input.is_weighted, "combine": row["combine"]}
        self._options = {option.name: row[option.name] for option in self.method.options}
        self._options |= self.reading | {"random_seed": row["random_seed"]}

    def _name(self, node):
        """The two sides of a two-mode table use the same ids."""
        name = IDS[self.row["ids"]]
        is_two_mode = self.row["shape"] == "two-mode"
        return f"{SIDES[node % 2]}:{name(node // 2)}" if is_two_mode else name(node)

    def _hif(self):
        path, groups = self.folder / "given.hif", enumerate(self.input.groups)
        pins = [{"edge": n, "node": self._name(node)} for n, group in groups for node in group]
        edges = [{"edge": n, "weight": weight} for n, weight in enumerate(self.input.amounts)]
        path.write_text(json.dumps({"incidences": pins, "edges": edges}))
        return path

    def numbers(self, ids):
        return [self._numbers[node] for node in ids]

    def shown(self, ids):
        """What the user sees of these nodes."""
        return [f"Ms {self._numbers[node]}, é" if self.row["labels"] else str(node) for node in ids]

    def node_table(self):
        rows = [(node, label) for label, ids in self._truth().items() for node in ids]
        table = pd.DataFrame(rows[::-1], columns=["id", "kind"])
        return table.assign(called=self.shown(table.id))

    def _naming(self, table):
        """The keywords that attach the node table, and that use its columns."""
        keywords = {"label": "called"} if self.row["labels"] else {}
        keywords |= {"truth": "kind"} if self.row["truth"] == "attribute" else {}
        return keywords and keywords | {"node_table": table}

    def _truth(self):
        return {f"c{n}": list(map(self._name, part)) for n, part in enumerate(self.input.truth)}

    def _call(self, graph, **changes):
        keywords = self._options | self._naming(self.node_table())
        if self.seeds:
            keywords["seed_node"] = self.shown(self.seeds) if self.row["labels"] else self.seeds
        keywords |= {"truth": self._truth()} if self.row["truth"] is True else {}
        return motifcut.run(self.method.name, graph, self.motifs, **keywords | changes)

    def plainly(self, **changes):
        """Without files or limits, on one thread."""
        return self._call(self.network, threads=1, **changes)

    def _two_mode_table(self):
        return pd.DataFrame(
            dict(end.split(":") for end in sorted(ends, reverse=True)) | weight
            for *ends, weight in self.network.edges(data=True)
        )

    def _graph_file(self):
        path, weighted = self.folder / f"graph.{self.row['source']}", self.input.is_weighted
        source, reading = self.network, {"weighted": weighted}
        if self.row["shape"] == "two-mode":
            source, reading["two_mode"] = self._two_mode_table(), True
            reading["directed"] = self.network.is_directed()
        if self._is_two_mode_table:
            source.to_csv(path, index=False)
        else:
            motifcut.write_graph(motifcut.read_graph(source, **reading), path)
        return path

    def in_python(self):
        return self._call(self._graph_file(), **self._file_options())

    def _file_options(self):
        reading = {"directed": self.row["directed"], "two_mode": self._is_two_mode_table}
        if self.row.get("goal") == "auto" and not self.input.groups:  # which heeds directions
            reading["directed"] = self.network.is_directed()
        return reading | LIMITS[self.row["limits"]]

    def command(self, *more):
        """What it prints."""
        line = ["run", self.method.name, self._graph_file(), *more]
        line += [f"--motif={motif}" for motif in self.motifs if not self.input.groups]
        line += [f"--seed-node={seed}" for seed in self.shown(self.seeds)]
        if self.row["truth"] is True:
            line += ["--truth", self._truth_file()]
        options = self._options | self._file_options()
        self.node_table().to_csv(table := self.folder / "nodes.csv", index=False)
        options |= self._naming(table)
        on_by_default = [option.name for option in self.method.options if option.default is True]
        for name, value in options.items():
            flag = name.replace("_", "-")
            if value is False:
                line += [f"--no-{flag}"] * (name in on_by_default)
            elif value is not None:
                line.append(f"--{flag}" if value is True else f"--{flag}={value}")
        with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
            code = exit_code(list(map(str, line)))
        if code:
            lines = [text for text in err.getvalue().splitlines() if "compiling" not in text]
            assert (code, len(lines), out.getvalue()) == (2, 1, ""), err.getvalue()
            raise Refused(lines[0])
        return out.getvalue()

    def _truth_file(self):
        path = self.folder / "truth.csv"
        with path.open("w", encoding="utf-8", newline="") as file:
            rows = [(node, label) for label, ids in self._truth().items() for node in ids]
            csv.writer(file).writerows([("node", "class"), *rows])
        return path
