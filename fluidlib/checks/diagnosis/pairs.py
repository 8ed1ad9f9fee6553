"""Choose the few pairs of edits that are worth running, out of some hundred thousand.

The effects of two faults multiply or add up exactly when one is in an outer factor or term, and
roughly in most other places. So what each edit does alone foretells what two will do together.
"""

import numpy as np

from fluidlib.checks.compare import is_number, leaves
from fluidlib.checks.diagnosis.edit import Edit, Edits
from fluidlib.checks.diagnosis.trials import Trials

PROBES = 2  # cases
MOST_EDITS, MOST_PAIRS, MOST_ITEMS = 500, 400, 6
WIDE = 0.5  # a forecast further off than this says nothing
DECADE = 1.5  # what it is worth, in cost, to come ten times closer
FORMS = (np.log, np.positive, np.square)  # in which effects may add: of factors, terms and roots


def likeliest_pairs(trials: Trials, edits: list[Edit], unused: list[str]) -> list[Edits]:
    """The pairs that promise most for their cost. `unused` are the arguments that nothing reads."""
    probes = trials.order[:PROBES]
    answers = leaves([trials.problem.cases[at].expected for at in probes])
    wanted = np.array([leaf if is_number(leaf) else np.nan for leaf in answers])
    now = np.array([item for at in probes for item in trials.numbers((), at)])
    wrong = np.flatnonzero(abs(now - wanted) > 1e-3 * abs(wanted))[:MOST_ITEMS]
    distinct: dict[tuple[str, int], Edit] = {}
    for edit in edits if wrong.size else ():
        value = trials.value((edit,), trials.first)
        if value is not None and value != trials.value((), trials.first):
            distinct.setdefault((str(value), edit.line), edit)
    edits = list(distinct.values())[:MOST_EDITS]
    if not edits:
        return []
    rows = [[item for at in probes for item in trials.numbers((edit,), at)] for edit in edits]
    after, now, wanted = np.array(rows)[:, wrong], now[wrong], wanted[wrong]

    miss = np.full((len(edits), len(edits)), WIDE, np.float32)
    for form in FORMS:
        sized = abs if form is np.log else np.positive
        start, goal = form(sized(now / wanted)), form(1.0)
        effects = (form(sized(after / wanted)) - start) / (goal - start + 1e-9)
        worst = np.zeros_like(miss)
        for share in effects.T.astype(np.float32):
            worst = np.maximum(worst, abs(share[:, None] + share - 1))
        miss = np.fmin(miss, worst)
    costs = np.array([edit.cost for edit in edits], np.float32)
    score = costs[:, None] + costs + DECADE * np.log10(miss + 1e-3)
    if unused:
        lacks = np.array([not any(f"`{name}`" in edit.says for name in unused) for edit in edits])
        score += 3 * (lacks[:, None] & lacks)
    ones, others = np.triu_indices(len(edits), 1)
    score = score[ones, others]
    last = min(MOST_PAIRS, len(score)) - 1
    near = np.flatnonzero(score <= np.partition(score, last)[last]) if len(score) else ones
    best = near[np.argsort(score[near], kind="stable")][:MOST_PAIRS]
    return [(edits[ones[at]], edits[others[at]]) for at in best]
