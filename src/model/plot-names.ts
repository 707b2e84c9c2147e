/** The plots of a sensor or a state are named `<kind>.<its name>`. */
const OF_SENSOR = /^(sensors\.)(.*)$/s;

export const sensorOfPlot = (plot: string): string | undefined => OF_SENSOR.exec(plot)?.[2];

/** The same kind of plot, of another sensor. */
export const plotOfOther = (plot: string, sensor: string): string =>
  plot.replace(OF_SENSOR, (_, kind: string) => kind + sensor);
