import { expose } from 'comlink';
import { StreamingSolver } from './streaming-solver.js';

expose(new StreamingSolver());
