const mode = { width: 1920, height: 1080, rate: 60 };

export const screen = (name, more = {}) => ({
  ...{ name, description: name, on: true, mirrors: false, mode, modes: [mode] },
  ...{ x: 0, y: 0, scale: 1, transform: 0, ...more },
});
