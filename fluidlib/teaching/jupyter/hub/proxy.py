"""The proxy that pip installs, with room for a class.

As it comes it carries ten requests at a time, for 20 s each. Every student whose server is
starting holds one, and so does Formgrader while it grades.
"""

from configurable_http_proxy.cli import main
from tornado.httpclient import AsyncHTTPClient

if __name__ == "__main__":
    patience = {"connect_timeout": 60, "request_timeout": 900}
    AsyncHTTPClient.configure(None, max_clients=400, defaults=patience)
    main()
