"""What a page holds, read back without a browser."""

import base64
import gzip
import json
import re
from itertools import accumulate, islice


def content_of(html):
    packed = re.search(r'<script id="content"[^>]*>([^<]*)</script>', html)[1]
    content = json.loads(gzip.decompress(base64.b64decode(packed)))
    return {"ids": list(map(str, accumulate(content.get("idSteps", ()))))} | content


def runs(values, sizes):
    values = iter(values)
    return [list(islice(values, size)) for size in sizes]


def members_of(content):
    """Each group's named members, as the texts of their ids."""
    groups = content["groups"]
    pool = [content["ids"][node] for node in accumulate(groups["members"])]
    stretches = zip(accumulate(groups["starts"]), groups["named"], strict=True)
    return [set(pool[start : start + length]) for start, length in stretches]


def by_step(content, values):
    return runs(values, [step["count"] for step in content["steps"]])


def in_answer(content, values):
    (found,) = (
        own
        for own, step in zip(by_step(content, values), content["steps"], strict=True)
        if step["isAnswer"]
    )
    return found
