"""Evaluations: uploads, revisions, photos and their figures."""
