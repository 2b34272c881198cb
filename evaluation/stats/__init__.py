"""One-way analysis of variance and Tukey's test, from samples or from published summaries."""

from evaluation.stats.anova import Comparison, Group, Pair, compare_groups, compare_samples

__all__ = ["Comparison", "Group", "Pair", "compare_groups", "compare_samples"]
