"""What the endpoint and the pages share: the store that is being served, and the query workers."""

import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from ..errors import ComarcaError, notices
from ..files.workers import all_cores
from ..store.folder import Store
from ..store.loading import renew_files
from .checkup import Checkup
from .queries import Pool


class Site:
    def __init__(self, store: Store, *, public: bool, seconds: float) -> None:
        self.public = public
        self.pool = Pool(seconds)
        self._store = store
        self._users: Counter[Store] = Counter()
        self._lock = threading.Lock()
        self._follows = True
        self._checkup: Checkup | None = None
        self._starting_checkup = threading.Lock()
        renew_files(store, jobs=all_cores())

    @contextmanager
    def store(self, wanted: Store | None = None) -> Iterator[Store]:
        """The newest generation, or one that is in use. An older one is let go when its last request has ended."""
        with self._lock:
            self._follow_reload()
            store = wanted or self._store
            self._users[store] += 1
        try:
            yield store
        finally:
            with self._lock:
                self._users[store] -= 1
                self._release(store)

    def checkup(self, store: Store) -> Checkup:
        with self._starting_checkup:
            if not self._checkup or self._checkup.store is not store:
                self._checkup = Checkup(store, partial(self.store, store))
            return self._checkup

    def _release(self, store: Store) -> None:
        if store is not self._store and not self._users[store]:
            del self._users[store]
            store.close()

    def _follow_reload(self) -> None:
        try:
            if not self._follows or self._store.is_current():
                return
            newer = Store(self._store.path)
        except ComarcaError:
            return  # what we hold is whole, whatever has happened to the folder
        if self.public and newer.has_private_data:
            notices.warning(f"{newer.path} was reloaded without --public; the earlier data is served until a restart")
            self._follows = False
            newer.close()
        else:
            renew_files(newer, jobs=all_cores())
            older, self._store = self._store, newer
            self._release(older)

    def close(self) -> None:
        self.pool.close()
        self._store.close()
