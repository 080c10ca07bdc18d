import { opfs } from 'rowlens/opfs';
import { playRandomWrites } from '../../list/random/play.js';

onmessage = ({ data: seed }) =>
  playRandomWrites(opfs({ name: `seed ${seed}` }), seed).then(
    () => postMessage('passed'),
    (error) => postMessage(error.message),
  );
