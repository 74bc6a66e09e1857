"""Pictures of curves, atlases and pipelines. Importing this package does not import matplotlib.

A picture passes through the sub-packages in this order: `tracing` makes polygonal lines, `layout` chooses
what to show, `drawing` puts that on axes, `figures` assembles one figure for each kind of result, and
`output` writes it. All share the `options`, the `style`, its `settings`, `labels` and `lettering`, and
`composing` applies them to any drawing. Start with `display`, which is what `plot` calls.
"""
