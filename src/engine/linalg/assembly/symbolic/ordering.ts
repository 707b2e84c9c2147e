import { Adjacency } from './adjacency';
import { Dissection } from './dissection';
import { copyOf, Ints, largestOf, sumOf, zeros } from './ints';
import { MinimumDegree } from './minimum-degree';
import { Precedence } from './precedence';

/** Below this many operations for each edge of the graph, dissection takes longer than it saves. */
const WORTH_DISSECTING: f64 = 1000;
/** Below this many products of two blocks for each edge, the graph is as thin as a chain and dissection only adds fill. */
const THIN: f64 = 5;

/** Stages with a new first one for the `leading` blocks. */
function after(leading: Ints, given: Ints): Ints {
  const stages = copyOf(given);
  for (let block = 0; block < stages.length; block++) stages[block]++;
  for (let i = 0; i < leading.length; i++) stages[leading[i]] = 0;
  return stages;
}

/** Minimum degree, within a nested dissection if that takes fewer operations. */
export function orderBlocks(whole: Adjacency, precedence: Precedence, leading: Ints): MinimumDegree {
  // A hub belongs last, and would be visited at nearly every elimination. So it loses its edges and gets a last stage.
  const count = whole.weights.length;
  const hubs = zeros(count);
  const hubDegree = 10 * sqrt(f64(count));
  for (let block = 0; block < count; block++) hubs[block] = i32(whole.degreeOf(block) > hubDegree);
  const graph = sumOf(hubs) ? whole.without(hubs) : whole;

  const plain = new MinimumDegree(graph, precedence, after(leading, hubs));
  const blockSize = f64(sumOf(graph.weights)) / max(count, 1);
  const blockProduct = blockSize * blockSize * blockSize;
  if (plain.operations <= max(WORTH_DISSECTING, THIN * blockProduct) * graph.edges) return plain;
  const isLeading = zeros(count);
  for (let i = 0; i < leading.length; i++) isLeading[leading[i]] = 1;
  const stages = new Dissection(leading.length ? graph.without(isLeading) : graph).stages;
  const last = largestOf(stages) + 1;
  for (let block = 0; block < count; block++) if (hubs[block]) stages[block] = last;
  const dissected = new MinimumDegree(graph, precedence, after(leading, stages));
  return dissected.operations < plain.operations ? dissected : plain;
}
