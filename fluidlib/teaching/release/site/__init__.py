"""`fluidlib site`: the course as a static website.

`pages` gathers what students may read as HTML, `generator` has Sphinx add navigation and search,
and `folder` puts the result in place. The packages that this needs are the ``site`` extra.
"""
