/**
 * Asks `holter review` for something, or with a body tells it something.
 * @template T
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<T>}
 */
export async function ask(path, body) {
  const reply = await fetch(path, body && { method: 'POST', body: JSON.stringify(body) }).catch(() => {
    throw new Error('“holter review” has stopped. Earlier corrections are saved. Start it again, and open its new address.');
  });
  const answer = await reply.json();
  if (!reply.ok) {
    throw new Error(`${body ? 'That correction was not saved. ' : ''}${answer.problem}`);
  }

  return answer;
}
