"""The pipeline that holds the stages of all three methods. A run's inputs are `family` and `proof`."""

from flintalg.pipeline import Pipeline

PIPELINE = Pipeline()
stage = PIPELINE.stage
