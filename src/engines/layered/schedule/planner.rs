//! Making the schedule, from the root down, since the requests of a node come from its parents.

use indexmap::IndexSet;

use super::runs::RunFinder;
use super::{Schedule, Stage, Task, missing};
use crate::engines::layered::costs::{self, LEAST_ELEMENT_BYTES, NodeSize};
use crate::engines::layered::tree::{Layer, NodeId, Tree};
use crate::runtime::{Context, Result, memory};

impl Schedule {
    /// Schedules the basis if there are no `vectors`, and otherwise that many interpolations, for
    /// which the tree must share no nodes.
    pub(in crate::engines) fn new(tree: Tree, vectors: usize, cx: &Context) -> Result<Self> {
        let mut planner = Planner::new(Self::with_root_task(tree, vectors, cx)?, vectors)?;
        let from_root = nodes_by_falling_level(&planner.schedule.tree, cx)?;
        let mut waiting = &from_root[..];
        while let Some(&first) = waiting.first() {
            let nodes = &planner.schedule.tree.nodes;
            let stage_len = waiting.partition_point(|&node| nodes[node].level == nodes[first].level);
            planner.add_stage(&waiting[..stage_len], cx)?;
            waiting = &waiting[stage_len..];
        }
        let mut schedule = planner.schedule;
        schedule.stages.reverse();
        for class in &schedule.classes {
            schedule.working_elements += costs::interpolator_elements(class.len());
        }
        Ok(schedule)
    }

    /// A schedule that knows only what the root must find.
    fn with_root_task(tree: Tree, vectors: usize, cx: &Context) -> Result<Self> {
        let root = tree.root();
        let is_basis = vectors == 0;
        let has_direct_eliminant = tree.has_eliminant() && !tree.nodes[root].is_product;
        let mut tasks = memory::filled(Task::default(), tree.nodes.len())?;
        if is_basis {
            let corners = if has_direct_eliminant { &tree.corners[1..] } else { &tree.corners[..] };
            tasks[root].requests = memory::copied(corners)?;
        }
        let result_elements =
            if is_basis { tail_elements(&tree) } else { (vectors * tree.staircase(root).len()) as u64 };
        cx.budget(LEAST_ELEMENT_BYTES * result_elements)?;
        Ok(Self {
            tree,
            tasks,
            runs: Vec::new(),
            members: Vec::new(),
            heads: Vec::new(),
            classes: IndexSet::default(),
            stages: Vec::new(),
            has_direct_eliminant,
            result_elements,
            working_elements: 0,
        })
    }
}

/// The coefficients of all tails. A tail has the monomials of the staircase below its corner, which
/// are those before the corner in the trie, less the earlier corners.
fn tail_elements(tree: &Tree) -> u64 {
    tree.corners.iter().zip(0..).map(|(&corner, earlier_corners)| u64::from(corner) - earlier_corners).sum()
}

fn nodes_by_falling_level(tree: &Tree, cx: &Context) -> Result<Vec<NodeId>> {
    let mut nodes = memory::collect(0..tree.nodes.len())?;
    let rank = |node: NodeId| (tree.nodes[node].level, node);
    cx.sort(&mut nodes, |&one, &other| rank(other).cmp(&rank(one)))?;
    Ok(nodes)
}

struct Planner {
    schedule: Schedule,
    vectors: usize,
    run_finder: RunFinder,
    /// For each node but the root, whether a stage that is planned already reads its results.
    is_read: Vec<bool>,
    /// The field elements that the stage above the current one stores.
    stored_above: u64,
}

impl Planner {
    fn new(schedule: Schedule, vectors: usize) -> Result<Self> {
        let run_finder = RunFinder::new(&schedule.tree)?;
        let is_read = memory::filled(false, schedule.tree.nodes.len() - 1)?;
        Ok(Self { schedule, vectors, run_finder, is_read, stored_above: 0 })
    }

    /// Plans the nodes of one level. All higher levels are planned, so their requests are known.
    fn add_stage(&mut self, nodes: &[NodeId], cx: &Context) -> Result<()> {
        let mut stage = Stage { nodes: memory::copied(nodes)?, ..Stage::default() };
        let mut stored = 0;
        let mut most_scratch = 0;
        for &node in nodes {
            cx.check()?;
            self.complete_task(node, cx)?;

            let size = self.size(node);
            stage.multiply_adds = stage.multiply_adds.saturating_add(size.multiply_adds());
            // What the root stores is the result, which is counted apart.
            if node != self.schedule.tree.root() {
                stored += size.stored_elements();
            }
            most_scratch = most_scratch.max(size.scratch_elements());
            self.budget(self.stored_above + stored + most_scratch, cx)?;

            self.ask_layers(node, cx)?;
            self.list_spent_children(node, &mut stage.spent)?;
        }
        self.stored_above = stored;
        memory::push(&mut self.schedule.stages, stage)
    }

    /// Puts the requests of a node in order, and finds its runs if it needs a sweep.
    fn complete_task(&mut self, node: NodeId, cx: &Context) -> Result<()> {
        let requests = &mut self.schedule.tasks[node].requests;
        cx.sort_words(requests)?;
        requests.dedup();
        let sweeps_forms = !requests.is_empty() && !self.schedule.tree.nodes[node].is_product;
        if sweeps_forms || self.vectors > 0 {
            self.run_finder.add_runs(&mut self.schedule, node, cx)?;
        }
        Ok(())
    }

    fn size(&self, node: NodeId) -> NodeSize {
        let schedule = &self.schedule;
        let layers = schedule.tree.layers(node);
        let transfer_entries = |child| {
            let layer_size = schedule.tree.staircase(child).len();
            layer_size * schedule.transfer_heads(node, layer_size).len().saturating_sub(layer_size)
        };
        NodeSize {
            layers: layers.len(),
            rows: schedule.tree.staircase(node).len(),
            columns: schedule.requests(node).len() + self.vectors,
            transfer_entries: layers.iter().filter_map(Layer::child).map(transfer_entries).sum(),
            is_swept: schedule.is_swept(node),
        }
    }

    /// Records that this many elements are held at once, and fails if they cannot fit. Checking
    /// after each node refuses a hopeless job before its requests fill the memory.
    fn budget(&mut self, working_elements: u64, cx: &Context) -> Result<()> {
        let schedule = &mut self.schedule;
        schedule.working_elements = schedule.working_elements.max(working_elements);
        cx.budget(LEAST_ELEMENT_BYTES * (schedule.result_elements + schedule.working_elements))
    }

    /// Adds to the requests of each child what the node needs of it: the node's own requests and
    /// heads, cut down to the child's variables, where they are not in the child's staircase.
    fn ask_layers(&mut self, node: NodeId, cx: &Context) -> Result<()> {
        let schedule = &mut self.schedule;
        let layers = schedule.tree.layers(node);
        let distinct_layers = if schedule.tree.nodes[node].is_product { &layers[..1] } else { layers };
        for child in distinct_layers.iter().filter_map(Layer::child) {
            cx.check()?;
            let level = schedule.tree.nodes[child].level;
            let staircase = schedule.tree.staircase(child);
            let mut requests = std::mem::take(&mut schedule.tasks[child].requests);
            for needed in [schedule.requests(node), schedule.transfer_heads(node, staircase.len())] {
                let projected = needed.iter().map(|&monomial| schedule.tree.trie.project(monomial, level));
                for monomial in missing(projected, staircase) {
                    if requests.last() != Some(&monomial) {
                        memory::push(&mut requests, monomial)?;
                    }
                }
            }
            schedule.tasks[child].requests = requests;
        }
        Ok(())
    }

    /// Stages are planned in the reverse of the order in which they run. So the first stage to meet
    /// a child here is the last to read its results.
    fn list_spent_children(&mut self, node: NodeId, spent: &mut Vec<NodeId>) -> Result<()> {
        for child in self.schedule.tree.layers(node).iter().filter_map(Layer::child) {
            if !self.is_read[child] {
                self.is_read[child] = true;
                memory::push(spent, child)?;
            }
        }
        Ok(())
    }
}
