"""The pipeline that holds the stages of all three methods. A run's inputs are `family` and `proof`.

A stage is a function whose parameters name the stages and inputs that it needs, wherever those are defined.
So these names are public, and a stage may use another without importing it. A `local` stage stays in the
calling process, from where it can spread its own work over the workers.
"""

from flintalg.pipeline import Pipeline

PIPELINE = Pipeline()
stage = PIPELINE.stage
