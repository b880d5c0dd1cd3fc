"""What the endpoint and the pages share: the store that is being served, and the query workers.

A store may be loaded anew while it is served. A `Store` object is one generation, which never changes, so the site
may have several open: the newest, which each new request gets, and older ones that are still in use.

    with site.store() as store:  # one generation for the whole request, whatever is loaded meanwhile
        ...

The site counts the users of each generation, and closes an older one when its last user has ended. A user is a
request, or a `Checkup`: the thread that works out a generation's findings for the pages.
"""

import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from ..errors import ComarcaError, notices
from ..store.folder import Store
from ..store.loading import renew_files
from .checkup import Checkup
from .query_pool import WORKERS, QueryPool

# The manifest is looked at this often, so that an idle server too lets go of an old generation.
_WATCH_SECONDS = 1


class Site:
    """A served store. It moves on to each new generation by itself."""

    def __init__(
        self,
        store: Store,
        *,
        public: bool,
        seconds: float,
        jobs: int = 1,
        workers: int = WORKERS,
        partial: bool = False,
    ) -> None:
        """Starts to serve a store. A query may take `seconds`.

        `jobs` processes work on the records, and `workers` answer queries.
        With `partial`, a link that leaves the store is no error.
        """
        self.public = public
        self._jobs = jobs
        self._partial = partial
        self.pool = QueryPool(seconds, workers)
        self._store = store
        self._users: Counter[Store] = Counter()  # how many requests and checkups hold each generation
        self._lock = threading.Lock()
        self._follows_reloads = True  # until a reload brings private data to a public site
        self._checkups: dict[Store, Checkup] = {}
        renew_files(store, jobs=jobs)  # a store from the first release lacks tables that the pages need
        self._closed = threading.Event()
        self._watcher = threading.Thread(target=self._watch, daemon=True)
        self._watcher.start()

    @contextmanager
    def store(self) -> Iterator[Store]:
        """Gives the newest generation. An older one is let go when its last request has ended."""
        with self._lock:
            self._follow_reload()
            store = self._store
            self._users[store] += 1
        try:
            yield store
        finally:
            self._stop_using(store)

    def _stop_using(self, store: Store) -> None:
        with self._lock:
            self._users[store] -= 1
            self._close_if_unused(store)

    def checkup(self, store: Store) -> Checkup:
        """Returns the findings of a generation that a request holds. The first call starts to work them out."""
        assert not self.public  # a public site shows no findings
        with self._lock:
            if store not in self._checkups:
                self._checkups[store] = self._start_checkup(store)
            checkup = self._checkups[store]
        checkup.wait_a_moment()
        return checkup

    def _start_checkup(self, store: Store) -> Checkup:
        """Starts a checkup, which outlives its request and so is a user of its own. The caller holds the lock."""
        self._users[store] += 1
        held = ExitStack()  # the checkup closes it when its work has ended
        held.callback(self._stop_using, store)
        return Checkup(store, held, jobs=self._jobs, partial=self._partial)

    def _watch(self) -> None:
        while not self._closed.wait(_WATCH_SECONDS):
            with self._lock:
                self._follow_reload()

    def _close_if_unused(self, store: Store) -> None:
        """Closes an older generation once nothing holds it. The caller holds the lock."""
        if store is self._store or self._users[store]:
            return
        del self._users[store]
        self._checkups.pop(store, None)
        self.pool.let_go_of(store.generation)
        store.close()

    def _follow_reload(self) -> None:
        """Moves on to the store's newest generation, if it has a newer one. The caller holds the lock."""
        try:
            if not self._follows_reloads or self._store.is_current():
                return
            newer = Store(self._store.path)
        except ComarcaError:
            return  # what we hold is whole, whatever has happened to the folder
        if self.public and newer.has_private_data:
            notices.warning(f"{newer.path} was reloaded without --public; the earlier data is served until a restart")
            self._follows_reloads = False
            newer.close()
            return
        renew_files(newer, jobs=self._jobs)
        older = self._store
        self._store = newer
        if older in self._checkups:
            self._checkups[older].give_up()
        self._close_if_unused(older)

    def close(self) -> None:
        """Stops the watcher, the checkups and the query workers, and closes the newest generation."""
        self._closed.set()
        self._watcher.join()
        for checkup in list(self._checkups.values()):
            checkup.give_up()
        self.pool.close()
        self._store.close()
