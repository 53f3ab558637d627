"""Run a suite of "N: words" lines with NLTK, and fail if a count differs."""
import sys

from nltk.grammar import FeatureGrammar
from nltk.parse import FeatureChartParser

with open(sys.argv[1], encoding="utf-8") as grammar:
    parser = FeatureChartParser(FeatureGrammar.fromstring(grammar.read()))
with open(sys.argv[2], encoding="utf-8") as suite:
    for line in filter(str.strip, suite):
        expected, sentence = line.split(":", 1)
        found = sum(1 for _ in parser.parse(sentence.split()))
        if found != int(expected):
            sys.exit(f"NLTK finds {found} trees for {line}")
