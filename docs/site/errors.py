"""What fails a build."""


class SiteError(Exception):
    """Its message names the page and the cause."""
