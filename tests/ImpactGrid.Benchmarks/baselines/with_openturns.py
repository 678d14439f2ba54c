"""Solves one reliability study with OpenTURNS for several seeds, and prints each result as a line of JSON.

Usage: with_openturns STUDY form|subset SEEDS

Both methods aim at a coefficient of variation of 10%. Only the few forms that the reference studies use are read.
"""

import json
import math
import re
import sys
import time

import openturns as ot

TARGET_COV = 0.1
MOST_CASES = 200_000
FIRST_LEVEL = 2000

FAMILIES = {
    "normal": ot.Normal,
    "lognormal": lambda mean, std: ot.LogNormalMuSigma(mean, std, 0).getDistribution(),
    "gumbel": lambda mean, std: ot.GumbelMuSigma(mean, std).getDistribution(),
    "weibull": lambda mean, std: ot.WeibullMinMuSigma(mean, std, 0).getDistribution(),
}


def read_marginal(text):
    keys = dict(pair.split(": ") for pair in text.split(", "))
    if "from" in keys:
        return ot.Uniform(float(keys["from"]), float(keys["to"]))
    return FAMILIES[keys["distribution"]](float(keys["mean"]), float(keys["std"]))


def read_event(study):
    """Gives the margin, which counts its calls, the inputs' distribution, and the event of failure."""
    variables = dict(re.findall(r"^  (\w+): \{(.*)\}$", study, re.MULTILINE))
    names = list(variables)
    copula = ot.IndependentCopula(len(names))
    for first, second, rank in re.findall(r"between: \[(\w+), (\w+)\], rank: ([\d.]+)", study):
        matrix = ot.CorrelationMatrix(len(names))
        matrix[names.index(first), names.index(second)] = 2 * math.sin(math.pi * float(rank) / 6)
        copula = ot.NormalCopula(matrix)
    inputs = ot.ComposedDistribution([read_marginal(text) for text in variables.values()], copula)
    formula = re.sub(r"\bpi\b", "pi_", re.search(r"formula: (.*)", study.split("outputs:")[1])[1])
    margin = ot.SymbolicFunction(names, [formula])

    # A solver gives no derivatives, so OpenTURNS must take differences as we do.
    steps = [1e-5 * std for std in inputs.getStandardDeviation()]
    margin.setGradient(ot.NonCenteredFiniteDifferenceGradient(steps, margin.getEvaluation()))
    event = ot.ThresholdEvent(ot.CompositeRandomVector(margin, ot.RandomVector(inputs)), ot.Less(), 0)
    return margin, inputs, event


def form_then_sampling(inputs, event):
    form = ot.FORM(ot.AbdoRackwitz(), event, inputs.getMean())
    form.run()
    sampling = ot.PostAnalyticalImportanceSampling(form.getResult())
    sampling.setBlockSize(10)
    sampling.setMaximumOuterSampling(MOST_CASES // 10)
    sampling.setMaximumCoefficientOfVariation(TARGET_COV)
    sampling.run()
    return sampling.getResult()


def subset_sampling(event, level):
    sampling = ot.SubsetSampling(event)
    sampling.setBlockSize(10)
    sampling.setMaximumOuterSampling(level // 10)
    sampling.run()
    return sampling.getResult()


def level_for_target(event):
    """Subset sampling cannot stop at a target, so a trial run, which is not counted, sets the cases of a level."""
    cov = subset_sampling(event, FIRST_LEVEL).getCoefficientOfVariation()
    return 100 * max(5, math.ceil(FIRST_LEVEL * (cov / TARGET_COV) ** 2 / 100))


def main(path, method, seeds):
    ot.Log.Show(ot.Log.NONE)
    ot.TBB.Disable()
    with open(path, encoding="utf-8") as file:
        margin, inputs, event = read_event(file.read())
    level = level_for_target(event) if method == "subset" else None
    for seed in range(1, int(seeds) + 1):
        ot.RandomGenerator.SetSeed(seed)
        calls, started = margin.getEvaluationCallsNumber(), time.process_time()
        try:
            result = subset_sampling(event, level) if level else form_then_sampling(inputs, event)
        except (RuntimeError, TypeError):
            continue
        error = result.getConfidenceLength(0.95) / 2
        estimate = result.getProbabilityEstimate()
        print(json.dumps({
            "cases": margin.getEvaluationCallsNumber() - calls,
            "seconds": time.process_time() - started,
            "low": estimate - error,
            "high": estimate + error,
        }))


if __name__ == "__main__":
    main(*sys.argv[1:])
