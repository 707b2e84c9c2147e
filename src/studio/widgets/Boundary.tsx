import { Component, type ReactNode } from 'react';

interface Props {
  /** What is missing if the children fail, such as "The viewport". */
  name: string;
  onError?(): void;
  children: ReactNode;
}

/** Keeps a panel that fails from taking the page with it. */
export class Boundary extends Component<Props, { error?: string }> {
  override state: { error?: string } = {};

  static getDerivedStateFromError(error: unknown): { error: string } {
    return { error: error instanceof Error ? error.message : String(error) };
  }

  override componentDidCatch(): void {
    this.props.onError?.();
  }

  override render(): ReactNode {
    if (this.state.error === undefined) return this.props.children;
    return (
      <div className="empty" role="alert">
        <p>
          {this.props.name} cannot be shown: {this.state.error}
        </p>
        <button type="button" className="link" onClick={() => this.setState({ error: undefined })}>
          Try again
        </button>
      </div>
    );
  }
}
