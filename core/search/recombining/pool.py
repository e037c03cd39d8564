"""The routes that all workers have harvested."""

import threading

import numpy as np

from core.runtime.arrays import Flags
from core.search.records.structs import Table

Routes = Table
"""Of `core.search.records.harvest.Harvested`."""

MOST_POOLED = 60_000


class Pool:
    """It forgets the oldest routes first."""

    def __init__(self) -> None:
        self.is_wanted = True
        """If not, the searches spare themselves the harvest."""
        self._batches: list[Routes] = []
        self._lock = threading.Lock()

    def add(self, routes: Routes) -> None:
        with self._lock:
            if len(routes) or not self._batches:
                self._batches.append(routes)
            if sum(map(len, self._batches)) > 2 * MOST_POOLED:
                self._merge()

    def routes_within(self, is_inside: Flags) -> Routes:
        """Those that keep to these places: for each type and set of customers, the cheapest."""
        with self._lock:
            if len(self._batches) > 1:
                self._merge()
            routes = self._batches[0]
        routes = routes.compress(is_inside[routes["visits"][:, 0]])
        return routes.compress(is_inside[routes["visits"]].all(axis=1))

    def _merge(self) -> None:
        routes = np.concatenate(self._batches)
        by_cost = routes["cost"].argsort()
        _, cheapest = np.unique(routes["key"][by_cost], return_index=True)
        self._batches = [routes.take(np.sort(by_cost[cheapest])[-MOST_POOLED:])]
