export default { '/api/**': { target: process.env.LOGBOOK_URL ?? 'http://127.0.0.1:3000' } };
